"""Tidy data as Parquet: typed, compressed, and with its metadata."""

import os
import sys
from typing import BinaryIO

import tablegen as tg


@tg.output("parquet", ".parquet", volumes=False, one_part=True)
def parquet(book: tg.Book, stream: BinaryIO, options: tg.DataOptions) -> None:
    """One part as a typed Parquet file. Needs the extra "parquet"."""
    if _address_space_is_limited():
        # Arrow's own allocator reserves a gigabyte, which would count against the limit.
        os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
    reader = tg.arrow_reader(book.tables[0], rounded=options.rounded)
    # Only now, since the line above explains what to do if pyarrow is missing.
    from pyarrow import parquet, types

    # A dictionary shrinks a column of words, but only slows one of floats.
    words = [field.name for field in reader.schema if types.is_string(field.type)]
    with parquet.ParquetWriter(stream, reader.schema, use_dictionary=words) as writer:
        for batch in reader:
            writer.write_batch(batch)


def _address_space_is_limited() -> bool:
    if sys.platform == "win32":
        return False
    import resource

    return resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return [parquet]
