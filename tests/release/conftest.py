# SPDX-License-Identifier: MIT
pytest_plugins = ["e2e.conftest"]
