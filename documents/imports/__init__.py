"""Files as offices save them, to checked rows. Nothing here touches the database."""

from documents.imports.columns import COLUMNS
from documents.imports.faults import BadFile
from documents.imports.hotspots import parse_hotspots, read_hotspots
from documents.imports.incidents import read_incidents
from documents.imports.people import read_crews, read_directory, read_towers
from documents.imports.places import read_places
from documents.imports.roster import read_roster
from documents.imports.rows import (
    BoundaryRow,
    CrewRow,
    HotspotRow,
    IncidentRow,
    MemberRow,
    PlaceRow,
    ShiftRow,
    Table,
    TowerRow,
    ZoneRow,
)
from documents.imports.shapes import read_boundaries, read_zones

__all__ = [
    "COLUMNS",
    "BadFile",
    "BoundaryRow",
    "CrewRow",
    "HotspotRow",
    "IncidentRow",
    "MemberRow",
    "PlaceRow",
    "ShiftRow",
    "Table",
    "TowerRow",
    "ZoneRow",
    "parse_hotspots",
    "read_boundaries",
    "read_crews",
    "read_directory",
    "read_hotspots",
    "read_incidents",
    "read_places",
    "read_roster",
    "read_towers",
    "read_zones",
]
