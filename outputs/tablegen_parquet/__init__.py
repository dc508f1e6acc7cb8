"""Tidy data as Parquet: typed, compressed, and with its metadata."""

from typing import BinaryIO

import tablegen as tg


@tg.output("parquet", ".parquet", volumes=False, one_part=True)
def parquet(book: tg.Book, stream: BinaryIO, options: tg.DataOptions) -> None:
    """One part as a typed Parquet file. Needs the extra "parquet"."""
    reader = tg.arrow_reader(book.tables[0], rounded=options.rounded)
    # Only now, since the line above explains what to do if pyarrow is missing.
    from pyarrow import parquet, types

    # A dictionary shrinks a column of words, but only slows one of floats.
    words = [field.name for field in reader.schema if types.is_string(field.type)]
    with parquet.ParquetWriter(stream, reader.schema, use_dictionary=words) as writer:
        for batch in reader:
            writer.write_batch(batch)


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return [parquet]
