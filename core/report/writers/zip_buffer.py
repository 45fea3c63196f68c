"""DOCX and XLSX are zip archives, which their libraries cannot abandon quietly on a full disk."""

import io
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO


@contextmanager
def zip_buffer(stream: BinaryIO) -> Iterator[BinaryIO]:
    """Memory for an archive, which goes to `stream` once it is complete.

    An archive that an error leaves open writes its index when it is collected, and prints a traceback if it cannot.
    """
    buffer = io.BytesIO()
    try:
        yield buffer
    except BaseException as error:
        # The frames of the errors hold the archive, which must go while the buffer is still open.
        link: BaseException | None = error
        while link is not None:
            traceback.clear_frames(link.__traceback__)
            link = link.__context__
        raise
    stream.write(buffer.getbuffer())
