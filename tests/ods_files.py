"""The least that makes an OpenDocument spreadsheet."""

import zipfile


def ods(path, rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        table = f'<table:table table:name="P">{rows}</table:table>'
        archive.writestr("content.xml", f"<office:document-content {spaces}>{table}</office:document-content>")
    return path


def ods_row(*cells, repeats=1):
    def cell(value, attributes=""):
        if not isinstance(value, str):
            attributes += f' office:value-type="float" office:value="{value}"'
        return f"<table:table-cell {attributes}><text:p>{value}</text:p></table:table-cell>"

    inside = "".join(cell(*each) if isinstance(each, tuple) else cell(each) for each in cells)
    blanks = '<table:table-cell table:number-columns-repeated="16000"/>'
    return f'<table:table-row table:number-rows-repeated="{repeats}">{inside}{blanks}</table:table-row>'
