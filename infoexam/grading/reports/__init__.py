"""What the college asks for once a class is marked: the workbook, the gradebook files and the report."""
