"""Default attachments: the opening bytes of each format, not files that a viewer can open."""

JPEG = b"\xff\xd8\xff\xe0\x00\x10JFIF\x00humo\xff\xd9"
OGG = b"OggS\x00\x02OpusHead"
MP4 = b"\x00\x00\x00\x18ftypmp42"
PDF = b"%PDF-1.4\n%%EOF\n"
