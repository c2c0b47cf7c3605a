"""Deadlines, and the small facts that the service keeps about itself."""

from datetime import datetime

from sqlalchemy import UniqueConstraint
from sqlmodel import Field

from storage.tables.base import Row


class Timer(Row, table=True):
    __table_args__ = (UniqueConstraint("kind", "subject_id"),)

    kind: str
    subject_id: int
    due_at: datetime = Field(index=True)


class JobRun(Row, table=True):
    """A calendar job's slot, taken. The constraint is what makes a summary go once."""

    __table_args__ = (UniqueConstraint("job", "period"),)

    job: str
    period: str
    ran_at: datetime


class Lease(Row, table=True):
    """A job that only one process may do at a time."""

    name: str = Field(unique=True)
    holder: str
    until: datetime


class Mark(Row, table=True):
    name: str = Field(unique=True)
    value: str
