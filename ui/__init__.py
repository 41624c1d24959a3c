"""Streamlit pieces that the pages share."""

from .server.allocator import share_heaps

share_heaps()  # here, before the slow imports, during which more visitors may come
