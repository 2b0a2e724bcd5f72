"""The county's setup, in and out of spreadsheets.

An import is read (`reading`), planned against what is stored (`planning`), and only then written
(`writing`). `kinds` describes each kind of sheet, for import and export alike.

    files = [File("county.xlsx", content)]                       # reading.files
    answers = Answers(                                           # answers
        kinds={sheet.key: "units", other.key: SKIP},
        columns={sheet.key: {"C": "call_sign", "D": IGNORE}},
        questions={question.key: question.choices[0].value},
    )
    plan = import_county(by=by, files=files, answers=answers, now=now, dry_run=True)  # importing
    done = import_county(by=by, files=files, answers=answers, now=now, fingerprint=plan.fingerprint)

Nothing is kept between the two calls. `Answers` goes to JSON with `dataclasses.asdict` and comes
back with `Answers(**data)`. A `plan.Plan` is plain data too:

    sheets       each sheet's kind or why it was skipped, and its columns with samples and choices
    questions    each with its choices, and its answer once it has one
    problems     each by file, sheet, row, column and cause
    notes        what is allowed, but worth knowing
    tallies      for each kind, what is added, changed (old to new) and left alone
    has_work     there is something to write, and no problem or open question in the way
    written      this call wrote it
    out_of_date  it was not written because the fingerprint no longer fits: show this plan instead

`answers.KIND_CHOICES` are the kinds that a sheet can be given. `exporting.export_county` gives the
county as files. `templates.template_file(kind)` and `templates.template_workbook()` give files to
fill in, for each of `templates.TEMPLATE_KINDS`. The limits are in `reading.tables`.
"""
