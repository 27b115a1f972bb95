# SPDX-License-Identifier: MIT
"""The XML in dbus/ is the contract and the manual, so it must be what the daemon serves."""

import re
from xml.etree import ElementTree

import pytest

from harness import ROOT, SOURCE

OBJECTS = {ROOT: {"Canvas1", "Panel1", "Scene1"}, f"{ROOT}/layer/probe": {"Canvas1", "Layer1"}}
EMITS = "org.freedesktop.DBus.Property.EmitsChangedSignal"


def interfaces(xml):
    """{interface: {member: all that a caller can depend on}} for our own interfaces."""
    def describe(member):
        arguments = [(arg.get("name"), arg.get("type"), arg.get("direction", "in"))
                     for arg in member.findall("arg")]
        emits = [note.get("value") for note in member.findall(f"annotation[@name='{EMITS}']")]
        return member.tag, member.get("type"), member.get("access"), arguments, emits

    return {interface.get("name"): {member.get("name"): describe(member) for member in interface}
            for interface in ElementTree.fromstring(xml).findall("interface")
            if interface.get("name").startswith("io.ssd1327.")}


def contract(name):
    return (SOURCE / "dbus" / f"io.ssd1327.{name}.xml").read_text()


@pytest.mark.parametrize("path", OBJECTS)
def test_introspection_matches_the_xml(daemon, path):
    daemon.call("Scene1", "CreateLayer", "siiiia{ss}", "probe", 0, 0, 8, 8, 0)
    served = daemon.invoke("org.freedesktop.DBus.Introspectable", "Introspect", path=path)
    documented = {}
    for name in OBJECTS[path]:
        documented.update(interfaces(contract(name)))
    assert interfaces(served) == documented


@pytest.mark.parametrize("name", sorted(set.union(*OBJECTS.values())))
def test_every_member_is_documented(name):
    xml = contract(name)
    (members,) = interfaces(xml).values()
    assert set(members) <= set(re.findall(r"<!--\s+(\w+):\n", xml))


def test_every_error_is_documented():
    raised = set(re.findall(r"io\.ssd1327\.Error\.\w+",
                            (SOURCE / "common" / "dbus" / "names.h").read_text()))
    assert raised == set(re.findall(r"io\.ssd1327\.Error\.\w+", contract("Panel1")))
