"""The rows. To add some, write a module with a list SECTIONS and name it here."""

from . import (
    amalgamation,
    calls,
    figures,
    linkers,
    links,
    lookups,
    matrices,
    pairs,
    python,
    quality,
    r,
    similar,
    specialists,
    spelling,
    sql,
    sweep,
    taught,
    values,
)

SECTIONS = [
    section
    for module in (
        calls,
        sweep,
        matrices,
        pairs,
        lookups,
        similar,
        specialists,
        values,
        sql,
        python,
        r,
        amalgamation,
        figures,
        links,
        taught,
        linkers,
        quality,
        spelling,
    )
    for section in module.SECTIONS
]
