# SPDX-License-Identifier: MIT
"""What the shipped screens ask for, as each project's docs or source describe it."""

import itertools
import json
import math
import re
import urllib.parse

import jinja2

TOKEN = "a-long-lived-token"

STATES = {"sensor.living_room_temperature": "21.5", "sensor.living_room_humidity": "48",
          "sensor.power": "1234", "binary_sensor.front_door": "off", "light.desk": "on",
          "light.hall": "on", "light.attic": "off"}

FORECAST = {
    "current": {"temperature_2m": 17.6, "weather_code": 2, "is_day": 1},
    "hourly": {"temperature_2m": [round(15 + 5 * math.sin((hour + 2) / 3.8), 1)
                                  for hour in range(24)]},
    "daily": {"time": ["2025-05-15", "2025-05-16", "2025-05-17", "2025-05-18"],
              "weather_code": [2, 0, 61, 95], "temperature_2m_max": [20.0, 23.2, 16.4, 19.1]},
}

JOB = {"print_stats": {"state": "printing", "filename": "boats/benchy.gcode",
                       "print_duration": 7680.0},
       "display_status": {"progress": 0.64}, "extruder": {"temperature": 214.8, "target": 215.0},
       "heater_bed": {"temperature": 60.1, "target": 60.0}}

QUERIES = {"total": 48210, "blocked": 11088, "percent_blocked": 22.999}
HISTORY = [{"timestamp": 1747267500 + 600 * slot,
            "total": round(330 - 220 * math.cos(slot / 20) + 70 * math.sin(slot / 2.3))}
           for slot in range(145)]


def home_assistant(states):
    def template(request):
        if request.headers["Authorization"] != f"Bearer {TOKEN}":
            return 401, "401: Unauthorized"

        class States:
            light = [{"state": states[name]} for name in states if name.startswith("light.")]

            def __call__(self, entity):
                return states.get(entity, "unknown")

        return jinja2.Template(json.loads(request.body)["template"]).render(states=States())

    return {"/api/template": template}


def open_meteo():
    def forecast(request):
        query = dict(urllib.parse.parse_qsl(request.query))
        assert (query["forecast_hours"], query["forecast_days"]) == ("24", "4")
        return {part: {name: values for name, values in FORECAST[part].items()
                       if name in ("time", *query[part].split(","))} for part in FORECAST}

    return {"/v1/forecast": forecast}


def moonraker(job):
    return {"/printer/objects/query": lambda request: {"result": {
        "eventtime": 578243.57, "status": {name: job[name] for name in request.query.split("&")}}}}


def pihole(sessions):
    numbers = itertools.count()

    def auth(request):
        if json.loads(request.body)["password"] != TOKEN:
            return 401, {"session": {"valid": False, "sid": None}}
        sessions.append(f"vFA+EP4MQ5JJvJg+3Q2Jn{next(numbers)}=")
        return {"session": {"valid": True, "totp": False, "sid": sessions[-1], "validity": 1800}}

    def guarded(answer):
        return lambda request: (answer if request.headers["X-FTL-SID"] in sessions
                                else (401, {"error": {"key": "unauthorized"}}))

    return {"/api/auth": auth, "/api/stats/summary": guarded({"queries": QUERIES}),
            "/api/history": guarded({"history": HISTORY})}


def aimed_at(server, text):
    """A shipped screen with this server in place of each of its own, and in a hurry."""
    text, count = re.subn(r'(?m)^((?:url|broker) = "+)\w+://[^/"]+', rf"\g<1>{server.url}", text)
    assert count == len(re.findall(r"(?m)^[^#\n]*://", text)) > 0
    return re.sub(r"(?m)^every = .*", "every = 0.1", text)
