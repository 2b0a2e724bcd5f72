"""The tables as a given set of migrations leaves them, which may not be as the code has them."""

from collections.abc import Collection

from django.apps.registry import Apps
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from portal.backups.engines import settle_constraints
from portal.journal.models import Entry

Migration = tuple[str, str]


def applied() -> set[Migration]:
    """Without those that a squashed migration now stands for."""
    loader = MigrationLoader(connection)
    replaced = {key for squash in loader.replacements.values() for key in squash.replaces}
    recorded = set(loader.applied_migrations)
    return recorded - (replaced - set(loader.graph.nodes))


def is_installed() -> bool:
    return Entry._meta.db_table in connection.introspection.table_names()


def unknown(migrations: Collection[Migration]) -> list[str]:
    known = MigrationLoader(None).graph.nodes
    return sorted(".".join(key) for key in migrations if key not in known)


def models_after(migrations: Collection[Migration]) -> Apps:
    models: Apps = MigrationLoader(None).graph.make_state(sorted(migrations)).apps
    return models


def drop_tables() -> None:
    """Those of a newer release too, so that an upgrade can be undone. Others' tables stay."""
    labels = {app for app, _ in MigrationRecorder(connection).applied_migrations()}
    ours = tuple(f"{app}_" for app in {"django", *labels})
    with connection.schema_editor() as editor:
        for table in connection.introspection.table_names():
            if table.startswith(ours):
                editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})


def migrate(targets: Collection[Migration] | None = None) -> None:
    """Forward to these or to the latest, inside the caller's transaction."""
    executor = MigrationExecutor(connection, lambda *progress: settle_constraints())
    graph = executor.loader.graph
    executor.migrate(graph.leaf_nodes() if targets is None else _tips(targets, executor.loader))


def _tips(migrations: Collection[Migration], loader: MigrationLoader) -> list[Migration]:
    """Those that none of the others follows. Django reads an earlier target as "go back to it"."""
    followed = {parent.key for key in migrations for parent in loader.graph.node_map[key].parents}
    return sorted(set(migrations) - followed)
