title: Mezzanine floor
project: Warehouse extension
job: 007
author: A
checker: B

revisions:
  - {revision: P1, date: 2026-01-15, description: First issue, author: A, checker: B}
  - {revision: P2, date: 2026-03-01, description: Beam B2 shortened to 5 m, author: A, checker: B}

sheets:
  - sheet: beam.md
    name: B1
    title: Beam B1

  - sheet: beam.md
    name: B2
    title: Beam B2
    inputs:
      L: 5 m

  - sheet: column.md
    title: Column C1
    inputs:
      R_1: B1.R
      R_2: B2.R
