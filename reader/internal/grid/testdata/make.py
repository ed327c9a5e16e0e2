"""Saves this folder's synthetic workbooks with the programs they are named after.

Needs openpyxl, XlsxWriter, xlwt and LibreOffice. Run it from this folder.
"""
import shutil
import subprocess
import tempfile
from datetime import date, datetime

import openpyxl
import xlsxwriter
import xlwt
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.workbook.defined_name import DefinedName

# Each row is a value and its number format. programs_test.go lists what they mean.
VALUES = [
    ("Pole <&> 變壓器 ⚡", "General"),
    (1998, "0;[Red]-0"),
    (1250.5, '"$"#,##0.00'),
    (0.061, "0.0%"),
    (date(2024, 2, 29), "dd/mm/yyyy"),
    (datetime(1998, 6, 20, 23, 59), "yyyy-mm-dd hh:mm"),
    (True, "General"),
    ("007", "@"),
    (0.123456789012345, "0.0"),
    ("=A2+1", "General"),
    ('=IF(C1="","in service","failed")', "General"),
    ("=A5+1", "d mmm yyyy"),
    ("=1/0", "General"),
    ("=A2-1998", "General"),
    ("hidden", "General"),
]


def with_openpyxl(name, date1904=False, iso=False):
    book = openpyxl.Workbook(iso_dates=iso)
    if date1904:
        book.epoch = CALENDAR_MAC_1904
    sheet = book.active
    sheet.title = "Log"
    for row, (value, code) in enumerate(VALUES, 1):
        sheet.cell(row, 1, value).number_format = code
    sheet.row_dimensions[len(VALUES)].hidden = True
    sheet.merge_cells("A1:B1")
    old = book.create_sheet("Old")
    old.sheet_state = "hidden"
    for day in date(1885, 7, 4), date(1900, 2, 1), date(1900, 3, 1):
        old.append([day])
    book.save(name)


def with_xlsxwriter(name, **options):
    with xlsxwriter.Workbook(name, options) as book:
        sheet = book.add_worksheet("Log")
        sheet.set_row(len(VALUES) - 1, options={"hidden": True})
        sheet.merge_range("A1:B1", "", book.add_format())
        for row, (value, code) in enumerate(VALUES):
            sheet.write(row, 0, value, book.add_format({"num_format": code}))
        sheet.write_rich_string("A16", "Cast ", book.add_format({"bold": True}), "iron", " main")
        book.add_chartsheet().set_chart(chart := book.add_chart({"type": "line"}))
        chart.add_series({"values": "=Log!$A$2:$A$3"})


def formulas(name):
    book = openpyxl.Workbook()
    data = book.active
    data.title = "Unit costs"
    for row in [
        ["pole", 1250.5, 1998, date(2020, 3, 15)],
        ["Cable", 300, 2005, date(2024, 2, 29)],
        ["POLE", -2.5, 2005, None],
        ["main", 0, None, " "],
    ]:
        data.append(row)
    book.defined_names.append(DefinedName("labour", attr_text="'Unit costs'!$B$2"))
    sheet = book.create_sheet("Formulas")
    with open("formulas.txt", encoding="utf-8") as lines:
        for line in lines:
            sheet.append([line.strip(), "=" + line.strip().replace("@", "'Unit costs'!")])
    book.save(name)


def looks(name):
    """Formats that bear on a value, as notation_test.go lists them, and a long list."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Looks"
    for row, (value, code) in enumerate([
        (52000, "#,##0,"), (1.1, '"$"0.0"M"'), (1200000, '"$"0.0,,"M"'), (120, '0" months"'), (536.5, "[h]:mm"), (0.5, "[h]:mm"),
        (300, '[>=1000]0.0,"million";0"k"'), (1250.5, "#,##0.00\\ [$€-407]"), ("two  spaces\nand lines", "General"), ('=""', "General"),
    ], 1):
        sheet.cell(row, 1, value).number_format = code
    for column, value in enumerate(["gone", "gone", 1998, "kept"], 1):
        sheet.cell(11, column, value).font = Font(strike=column < 4)
    sheet.column_dimensions["E"].hidden = True
    sheet = book.create_sheet("List")
    for row in range(400):
        sheet.append([f"Pole {row} " + "xé變"[row % 3] * (row % 50), row - 200, row / 100, row / 7])
    book.save(name)


def with_xlwt(name):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Log")
    sheet.write(0, 0, 1998)
    sheet.write(0, 1, xlwt.Formula("A1+1"))
    book.save(name)


def with_libreoffice(source, name, kind="xlsx"):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(
            ["soffice", f"-env:UserInstallation=file://{folder}/profile", "--headless",
             "--convert-to", kind, "--outdir", folder, source], check=True)
        shutil.copy(f"{folder}/{source.removesuffix('xlsx')}{kind}", name)


with_openpyxl("openpyxl.xlsx")
with_openpyxl("openpyxl-1904.xlsx", date1904=True)
with_openpyxl("openpyxl-iso.xlsx", iso=True)
with_xlsxwriter("xlsxwriter.xlsx")
with_xlsxwriter("xlsxwriter-1904-inline.xlsx", date_1904=True, constant_memory=True)
formulas("formulas-openpyxl.xlsx")
with_libreoffice("formulas-openpyxl.xlsx", "formulas-libreoffice.xlsx")
with_libreoffice("openpyxl-iso.xlsx", "libreoffice.xlsx")
with_libreoffice("openpyxl-1904.xlsx", "libreoffice-1904.xlsx")
with_libreoffice("openpyxl.xlsx", "libreoffice.xls", "xls")
with_libreoffice("openpyxl.xlsx", "libreoffice.ods", "ods")
with_libreoffice("openpyxl.xlsx", "libreoffice.html", "html")
looks("looks.xlsx")
for kind in "xls", "ods", "html":
    with_libreoffice("looks.xlsx", f"looks.{kind}", kind)
for kind in "xls", "ods":
    with_libreoffice("openpyxl-1904.xlsx", f"libreoffice-1904.{kind}", kind)
with_xlwt("xlwt.xls")
