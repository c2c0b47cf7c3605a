"""The figures of a summary."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from protocol.organisation import Institutions


@dataclass(frozen=True)
class Fire:
    department: str | None
    fought: bool
    hectares: float | None
    estimated: bool
    firefighters: Mapping[str, int]


@dataclass(frozen=True)
class Totals:
    reported: int
    fought: int
    hectares: float | None
    """None when there were fires and the area of none is known."""
    estimated_hectares: float
    """The part of `hectares` that nobody has measured."""
    unknown_area: int
    """Fires that add nothing to `hectares`."""
    firefighters: dict[str, int]


def total(fires: Sequence[Fire], institutions: Institutions) -> Totals:
    areas = [fire.hectares for fire in fires if fire.hectares is not None]
    return Totals(
        reported=len(fires),
        fought=sum(fire.fought for fire in fires),
        hectares=round(sum(areas), 3) if areas or not fires else None,
        estimated_hectares=round(sum(f.hectares or 0 for f in fires if f.estimated), 3),
        unknown_area=len(fires) - len(areas),
        firefighters=institutions.total(
            count for fire in fires for count in fire.firefighters.items()
        ),
    )


def by_department(
    fires: Sequence[Fire], region: Sequence[str], institutions: Institutions
) -> dict[str | None, Totals]:
    """The region's departments, even without fires, and then any other that had one."""
    groups: dict[str | None, list[Fire]] = {department: [] for department in region}
    for fire in fires:
        groups.setdefault(fire.department, []).append(fire)
    return {department: total(group, institutions) for department, group in groups.items()}
