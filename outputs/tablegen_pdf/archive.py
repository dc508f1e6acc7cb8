"""What makes a document PDF/A-2b (ISO 19005-2): a colour space, metadata in XMP, an identifier."""

import re
from xml.sax.saxutils import escape

from pypdf import PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    NameObject,
    NumberObject,
    TextStringObject,
)

_XMP = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/"
 xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/">
<pdfaid:part>2</pdfaid:part>
<pdfaid:conformance>B</pdfaid:conformance>
{properties}
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="w"?>"""
_IN_ANY_LANGUAGE = '<rdf:Alt><rdf:li xml:lang="x-default">{}</rdf:li></rdf:Alt>'
_PROPERTIES = {
    "/Title": f"<dc:title>{_IN_ANY_LANGUAGE}</dc:title>",
    "/Subject": f"<dc:description>{_IN_ANY_LANGUAGE}</dc:description>",
    "/Author": "<dc:creator><rdf:Seq><rdf:li>{}</rdf:li></rdf:Seq></dc:creator>",
    "/Creator": "<xmp:CreatorTool>{}</xmp:CreatorTool>",
}
# Where a colour profile's header has the time of its making, and a fixed one: 2000 January 1.
_PROFILE_DATE = slice(24, 36)
_FIXED_DATE = bytes.fromhex("07d000010001000000000000")


def make_archival(writer: PdfWriter) -> None:
    """Add what PDF/A asks to a document whose fonts are embedded."""
    given = dict(writer.metadata or {})
    # XML has no control characters, and the two forms of the metadata must agree.
    kept = {
        key: re.sub(r"[\x00-\x1f]+", " ", str(given[key])) for key in _PROPERTIES if given.get(key)
    }
    writer.metadata = kept
    properties = "\n".join(_PROPERTIES[key].format(escape(text)) for key, text in kept.items())
    xmp = DecodedStreamObject()
    xmp.set_data(_XMP.format(properties=properties).encode())
    xmp[NameObject("/Type")] = NameObject("/Metadata")
    xmp[NameObject("/Subtype")] = NameObject("/XML")
    writer.root_object[NameObject("/Metadata")] = writer._add_object(xmp)

    profile = DecodedStreamObject()
    profile.set_data(_srgb())
    profile[NameObject("/N")] = NumberObject(3)
    intent = {
        NameObject("/Type"): NameObject("/OutputIntent"),
        NameObject("/S"): NameObject("/GTS_PDFA1"),
        NameObject("/OutputConditionIdentifier"): TextStringObject("sRGB IEC61966-2.1"),
        NameObject("/DestOutputProfile"): writer._add_object(profile),
    }
    writer.root_object[NameObject("/OutputIntents")] = ArrayObject([DictionaryObject(intent)])
    writer.generate_file_identifiers()


def _srgb() -> bytes:
    from PIL import ImageCms

    profile = bytearray(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
    profile[_PROFILE_DATE] = _FIXED_DATE
    return bytes(profile)
