' Carries out the steps that tests/office.py lists in a file, one to a line, and writes the answers to another.

Sub RunSteps
    Dim files, steps, answers, document, fields
    Dim hidden(0) As New com.sun.star.beans.PropertyValue
    On Error GoTo Failed
    hidden(0).Name = "Hidden"
    hidden(0).Value = True
    files = createUnoService("com.sun.star.ucb.SimpleFileAccess")
    answers = createUnoService("com.sun.star.io.TextOutputStream")
    answers.setOutputStream(files.openFileWrite(Environ("OFFICE_ANSWERS")))
    steps = createUnoService("com.sun.star.io.TextInputStream")
    steps.setInputStream(files.openFileRead(Environ("OFFICE_STEPS")))
    Do Until steps.isEOF()
        fields = Split(steps.readLine() & Chr(9), Chr(9))
        Select Case fields(0)
        Case "open"
            document = StarDesktop.loadComponentFromURL(fields(1), "_blank", 0, hidden())
        Case "close"
            document.close(True)
        Case "number"
            CellsAt(document, fields).setValue(Val(fields(3)))
        Case "text"
            CellsAt(document, fields).setString(fields(3))
        Case "clear"
            CellsAt(document, fields).setFormula("")
        Case "keep"
            document.getUndoManager().enterUndoContext("edit")
        Case "restore"
            document.getUndoManager().leaveUndoContext()
            document.getUndoManager().undo()
        Case "read"
            answers.writeString(Encoded(CellsAt(document, fields).getDataArray()) & Chr(30))
        Case "errors"
            answers.writeString(ErrorCells(document) & Chr(30))
        End Select
    Loop
    answers.writeString("done")
    GoTo Finish
Failed:
    answers.writeString("failed: " & Error() & " in line " & Erl())
Finish:
    answers.closeOutput()
    StarDesktop.terminate()
End Sub

Function CellsAt(document, fields)
    CellsAt = document.Sheets.getByName(fields(1)).getCellRangeByName(fields(2))
End Function

' Each value starts with n for a number, s for a small one, t for a text or e for an error.
' Small numbers are scaled up, because Str keeps only 14 decimals.
Function Encoded(rows) As String
    Dim row, value, text As String, rowText As String
    For Each row In rows
        rowText = ""
        For Each value In row
            Select Case VarType(value)
            Case 5
                If Abs(value) < 0.001 Then
                    rowText = rowText & "s" & Str(value * 1E+200) & Chr(31)
                Else
                    rowText = rowText & "n" & Str(value) & Chr(31)
                End If
            Case 8
                rowText = rowText & "t" & value & Chr(31)
            Case Else
                rowText = rowText & "e" & Chr(31)
            End Select
        Next
        text = text & rowText
    Next
    Encoded = text
End Function

Function ErrorCells(document) As String
    Dim sheet, text As String
    For Each sheet In document.Sheets
        text = text & sheet.queryFormulaCells(com.sun.star.sheet.FormulaResult.ERROR).getRangeAddressesAsString() & ";"
    Next
    ErrorCells = text
End Function
