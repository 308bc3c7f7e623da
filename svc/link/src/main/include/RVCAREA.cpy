      * The area of RVCALL. INITIALIZE it before each call.
       01  RVC-AREA.
           05  RVC-FUNCTION        PIC X(8).
           05  RVC-REVIEW-TARGET   PIC 9(5).
           05  RVC-DBID            PIC 9(5).
           05  RVC-ALL             PIC X(3).
           05  RVC-SVC             PIC 9(3).
           05  RVC-REPORT-NAME     PIC X(32).
           05  RVC-TYPE            PIC X.
           05  RVC-CLASS           PIC X.
           05  RVC-WRAP            PIC X.
           05  RVC-PRINT           PIC X.
           05  RVC-ENTRIES         PIC 9(6).
           05  RVC-MAX-K           PIC 9(5).
           05  RVC-LOG             PIC X.
           05  RVC-LOG-FILE        PIC X(5).
           05  RVC-HISTORY         PIC X.
           05  RVC-HISTORY-INT     PIC 9(5).
           05  RVC-HISTORY-DBID    PIC 9(5).
           05  RVC-HISTORY-FNR     PIC 9(5).
           05  RVC-HISTORY-SVC     PIC 9(3).
           05  RVC-ACCOUNT-FIELDS  PIC X(200).
           05  RVC-SUM-FIELDS      PIC X(100).
           05  RVC-MIN-FIELDS      PIC X(100).
           05  RVC-MAX-FIELDS      PIC X(100).
           05  RVC-AVG-FIELDS      PIC X(100).
           05  RVC-PCT-FIELDS      PIC X(100).
           05  RVC-RATE-FIELDS     PIC X(100).
           05  RVC-RULES           PIC X(200).
      * The answer.
           05  RVC-RETURN-CODE     PIC 9(3).
           05  RVC-MESSAGE         PIC X(200).
           05  RVC-COUNT           PIC 9(3).
           05  RVC-RESULT          PIC X(48) OCCURS 99.
