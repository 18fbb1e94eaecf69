"""Flags made from declared fields."""

import argparse
from collections.abc import Collection
from typing import TypeVar

from nietcad.model.fields import Choice, Flag, ListOf
from nietcad.model.records import leaf_fields, read_dotted

Record = TypeVar("Record")


def add_fields(parser: argparse.ArgumentParser, record_type: type, without: Collection[str] = ()) -> None:
    for key, field in leaf_fields(record_type).items():
        if key not in without:
            flag, repeats = "--" + key.rpartition(".")[2].replace("_", "-"), isinstance(field.kind, ListOf)
            options = f" One of: {', '.join(field.kind.options)}." if isinstance(field.kind, Choice) else ""
            help = f"{field.label.template}. {field.help.template}{options}"
            if repeats:
                help += " May be given several times."
            if isinstance(field.kind, Flag) and field.default is False:
                parser.add_argument(flag, dest=key, action="store_const", const="true", help=help)
            else:
                parser.add_argument(
                    flag, dest=key, metavar="VALUE", action="append" if repeats else "store", help=help
                )


def record_from(record_type: type[Record], options: argparse.Namespace) -> Record:
    return read_dotted(record_type, {key: getattr(options, key, None) for key in leaf_fields(record_type)})
