"""Files as offices save them, to checked rows. Nothing here touches the database."""

from documents.imports.columns import COLUMNS
from documents.imports.faults import BadFile
from documents.imports.people import read_crews, read_directory, read_towers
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
    "read_crews",
    "read_directory",
    "read_towers",
]
