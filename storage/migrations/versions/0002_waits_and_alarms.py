"""Waits and alarms. It only adds, so SQLite rebuilds no table."""

import sqlalchemy as sa
import sqlmodel.sql.sqltypes
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "evacuation",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("incident_id", sa.Integer(), nullable=False),
        sa.Column("author_id", sa.Integer(), nullable=False),
        sa.Column("text", sqlmodel.sql.sqltypes.AutoString(), nullable=False),
        sa.Column("ordered_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=False),
        sa.Column("answered", sa.JSON(), nullable=False),
        sa.Column("out", sa.JSON(), nullable=False),
        sa.Column("real", sa.Boolean(), nullable=True),
        sa.Column("counted_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=True),
        sa.Column("lifted_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=True),
        sa.ForeignKeyConstraint(["author_id"], ["person.id"], name=op.f("fk_evacuation_author_id")),
        sa.ForeignKeyConstraint(
            ["incident_id"], ["incident.id"], name=op.f("fk_evacuation_incident_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_evacuation")),
    )
    with op.batch_alter_table("evacuation", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_evacuation_incident_id"), ["incident_id"], unique=False
        )

    op.create_table(
        "heldstep",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("author_id", sa.Integer(), nullable=False),
        sa.Column("incident_id", sa.Integer(), nullable=True),
        sa.Column("intent", sqlmodel.sql.sqltypes.AutoString(), nullable=False),
        sa.Column("text", sqlmodel.sql.sqltypes.AutoString(), nullable=False),
        sa.Column("said_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=False),
        sa.Column("proposal", sa.Boolean(), nullable=False),
        sa.Column("mended", sa.JSON(), nullable=False),
        sa.Column("settled_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=True),
        sa.ForeignKeyConstraint(["author_id"], ["person.id"], name=op.f("fk_heldstep_author_id")),
        sa.ForeignKeyConstraint(
            ["incident_id"], ["incident.id"], name=op.f("fk_heldstep_incident_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_heldstep")),
    )
    with op.batch_alter_table("heldstep", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_heldstep_incident_id"), ["incident_id"], unique=False)

    op.create_table(
        "doubt",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("incident_id", sa.Integer(), nullable=True),
        sa.Column("report_id", sa.Integer(), nullable=True),
        sa.Column("raised_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=False),
        sa.Column("said", sa.JSON(), nullable=False),
        sa.Column("spoken", sa.Boolean(), nullable=False),
        sa.Column("hearsay", sa.Boolean(), nullable=False),
        sa.Column("written_by", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("real", sa.Boolean(), nullable=True),
        sa.Column("seen_by", sqlmodel.sql.sqltypes.AutoString(), nullable=True),
        sa.Column("closed_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=True),
        sa.ForeignKeyConstraint(
            ["incident_id"], ["incident.id"], name=op.f("fk_doubt_incident_id")
        ),
        sa.ForeignKeyConstraint(["person_id"], ["person.id"], name=op.f("fk_doubt_person_id")),
        sa.ForeignKeyConstraint(["report_id"], ["report.id"], name=op.f("fk_doubt_report_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_doubt")),
    )
    with op.batch_alter_table("doubt", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_doubt_incident_id"), ["incident_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_doubt_person_id"), ["person_id"], unique=False)

    op.add_column("inbound", sa.Column("meant", sqlmodel.sql.sqltypes.AutoString(), nullable=True))

    with op.batch_alter_table("escalation", schema=None) as batch_op:
        batch_op.add_column(sa.Column("person_id", sa.Integer(), nullable=True))
        batch_op.add_column(sa.Column("due_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=True))
        batch_op.add_column(
            sa.Column("dismissed_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=True)
        )
        batch_op.add_column(
            sa.Column("reminded_at", sqlmodel.sql.sqltypes.UTCDateTime(), nullable=True)
        )
        batch_op.create_index("ix_escalation_incident_id", ["incident_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_escalation_person_id"), ["person_id"], unique=False)

    with op.batch_alter_table("incident", schema=None) as batch_op:
        batch_op.add_column(sa.Column("closing", sa.JSON(none_as_null=True), nullable=True))

    with op.batch_alter_table("mayday", schema=None) as batch_op:
        batch_op.add_column(sa.Column("real", sa.Boolean(), nullable=True))
        batch_op.add_column(sa.Column("hearsay", sa.Boolean(), nullable=True))
        batch_op.add_column(sa.Column("written_by", sa.JSON(none_as_null=True), nullable=True))
        batch_op.add_column(
            sa.Column("rescuers", sqlmodel.sql.sqltypes.AutoString(), nullable=True)
        )
        batch_op.add_column(sa.Column("rescuer_ids", sa.JSON(none_as_null=True), nullable=True))
        batch_op.add_column(
            sa.Column("radio_channel", sqlmodel.sql.sqltypes.AutoString(), nullable=True)
        )

    with op.batch_alter_table("message", schema=None) as batch_op:
        batch_op.add_column(sa.Column("about", sqlmodel.sql.sqltypes.AutoString(), nullable=True))
        batch_op.create_index(batch_op.f("ix_message_about"), ["about"], unique=False)

    with op.batch_alter_table("person", schema=None) as batch_op:
        batch_op.add_column(sa.Column("crew_id", sa.Integer(), nullable=True))
        batch_op.add_column(
            sa.Column("bulletins", sqlmodel.sql.sqltypes.AutoString(), nullable=True)
        )
        batch_op.create_index(batch_op.f("ix_person_crew_id"), ["crew_id"], unique=False)

    # What was already waiting gets its deadline when the service next runs.
    op.execute(
        "INSERT INTO timer (kind, subject_id, due_at) "
        "SELECT 'review', 0, MIN(moment) FROM ("
        "SELECT reported_at AS moment FROM incident UNION ALL SELECT received_at FROM inbound "
        "UNION ALL SELECT opened_at FROM escalation) AS moments HAVING COUNT(*) > 0"
    )
