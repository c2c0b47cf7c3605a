"""Planned burns, offers of people, and towers' check-ins."""

import sqlalchemy as sa
import sqlmodel.sql.sqltypes
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "plannedburn",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("latitude", sa.Float(), nullable=True),
        sa.Column("longitude", sa.Float(), nullable=True),
        sa.Column("precision", sqlmodel.sql.sqltypes.AutoString(), nullable=True),
        sa.Column("radius_km", sa.Float(), nullable=True),
        sa.Column("municipality_code", sqlmodel.sql.sqltypes.AutoString(), nullable=True),
        sa.Column("municipality", sqlmodel.sql.sqltypes.AutoString(), nullable=True),
        sa.Column("department", sqlmodel.sql.sqltypes.AutoString(), nullable=True),
        sa.Column("village", sqlmodel.sql.sqltypes.AutoString(), nullable=True),
        sa.Column("informant_id", sa.Integer(), nullable=True),
        sa.Column("told_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("said", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["informant_id"], ["person.id"], name=op.f("fk_plannedburn_informant_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_plannedburn")),
    )
    with op.batch_alter_table("plannedburn", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_plannedburn_day"), ["day"], unique=False)
        batch_op.create_index(
            batch_op.f("ix_plannedburn_informant_id"), ["informant_id"], unique=False
        )

    op.create_table(
        "offer",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("incident_id", sa.Integer(), nullable=False),
        sa.Column("author_id", sa.Integer(), nullable=False),
        sa.Column("offered_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=False),
        sa.Column("text", sqlmodel.sql.sqltypes.AutoString(), nullable=False),
        sa.Column("people", sa.Integer(), nullable=True),
        sa.Column("accepted", sa.Boolean(), nullable=True),
        sa.ForeignKeyConstraint(["author_id"], ["person.id"], name=op.f("fk_offer_author_id")),
        sa.ForeignKeyConstraint(
            ["incident_id"], ["incident.id"], name=op.f("fk_offer_incident_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_offer")),
    )
    with op.batch_alter_table("offer", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_offer_incident_id"), ["incident_id"], unique=False)

    op.create_table(
        "towercheck",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("tower_id", sa.Integer(), nullable=True),
        sa.Column("checked_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=False),
        sa.ForeignKeyConstraint(["person_id"], ["person.id"], name=op.f("fk_towercheck_person_id")),
        sa.ForeignKeyConstraint(
            ["tower_id"], ["tower.id"], name=op.f("fk_towercheck_tower_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_towercheck")),
    )
    with op.batch_alter_table("towercheck", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_towercheck_person_id"), ["person_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_towercheck_tower_id"), ["tower_id"], unique=False)
