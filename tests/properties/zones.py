"""Each name of a zone that hdrdecode -D knows, against the tz database."""
import datetime
import re
import subprocess
import zoneinfo
from pathlib import Path

SOURCE = (Path(__file__).parents[2] / 'lib/header/syntax/zones.c').read_text()
# Where each name is used. They are for winter, for summer, and Windows' region.
PLACES = {
    'America/New_York': 'EST EDT Eastern', 'America/Chicago': 'CST CDT Central',
    'America/Denver': 'MST MDT Mountain', 'America/Los_Angeles': 'PST PDT Pacific',
    'America/Anchorage': 'AKST AKDT Alaskan', 'Pacific/Honolulu': 'HST - Hawaiian',
    'America/Halifax': '- - Atlantic', 'America/St_Johns': '- - Newfoundland',
    'Atlantic/Reykjavik': 'UT - Greenwich', 'Etc/UTC': 'UTC', 'Etc/Zulu': 'Z',
    'Europe/London': 'GMT BST', 'Europe/Lisbon': 'WET WEST', 'Europe/Paris': 'CET CEST',
    'Europe/Amsterdam': 'MET MEST', 'Europe/Athens': 'EET EEST', 'Europe/Moscow': 'MSK MSD',
    'Africa/Lagos': 'WAT', 'Africa/Johannesburg': 'SAST', 'Africa/Nairobi': 'EAT',
    'Asia/Karachi': 'PKT', 'Asia/Jakarta': 'WIB', 'Asia/Hong_Kong': 'HKT', 'Asia/Tokyo': 'JST',
    'Asia/Seoul': 'KST', 'Australia/Perth': 'AWST', 'Australia/Adelaide': 'ACST ACDT',
    'Australia/Sydney': 'AEST AEDT', 'Pacific/Auckland': 'NZST NZDT',
    'America/Sao_Paulo': 'BRT', 'Asia/Singapore': 'SGT', 'Europe/Berlin': 'MEZ MESZ'}


def dates():
    for place, names in PLACES.items():
        winter, summer, region = [*names.split(), '-', '-'][:3]
        for month in 1, 7:
            time = datetime.datetime(2005, month, 15, 12, tzinfo=zoneinfo.ZoneInfo(place))
            name, season = (summer, 'Daylight') if time.dst() else (winter, 'Standard')
            if name != '-':
                yield time, name
            if region != '-':
                yield time, f'{region} {season} Time'


times, names = zip(*dates())
assert {name.split()[0].lower() for name in names} == set(re.findall(r'\{"(\w+)"', SOURCE))
header = ''.join(f'Date: {time:%d %b %Y %H:%M} {name}\n' for time, name in zip(times, names))
done = subprocess.run(['hdrdecode', '-Df', 'date'], input=header, text=True, capture_output=True)
assert not done.stderr, done.stderr
for time, name, got in zip(times, names, done.stdout.split(), strict=True):
    assert got == f'{time.astimezone(datetime.timezone.utc):%Y-%m-%dT%H:%M:%SZ}', (name, got)
print(len(set(names)), 'names')
