      * The classic Adabas control block, 80 bytes.
      * ACB-RESPONSE carries the database id into a call, so set it
      * before each one. For big-endian numbers, in the buffers too:
      * COPY ADACB REPLACING COMP-5 BY COMP.
       01  ACB.
           05  ACB-CALL-TYPE         PIC X     VALUE X'30'.
           05  FILLER                PIC X     VALUE LOW-VALUE.
           05  ACB-COMMAND           PIC XX    VALUE SPACES.
           05  ACB-COMMAND-ID        PIC X(4)  VALUE SPACES.
           05  ACB-FILE              PIC 9(4)  COMP-5 VALUE 0.
           05  ACB-RESPONSE          PIC 9(4)  COMP-5 VALUE 0.
           05  ACB-DATABASE REDEFINES ACB-RESPONSE
                                     PIC 9(4)  COMP-5.
           05  ACB-ISN               PIC 9(9)  COMP-5 VALUE 0.
           05  ACB-ISN-LOWER-LIMIT   PIC 9(9)  COMP-5 VALUE 0.
           05  ACB-ISN-QUANTITY      PIC 9(9)  COMP-5 VALUE 0.
           05  ACB-FORMAT-LENGTH     PIC 9(4)  COMP-5 VALUE 0.
           05  ACB-RECORD-LENGTH     PIC 9(4)  COMP-5 VALUE 0.
           05  ACB-SEARCH-LENGTH     PIC 9(4)  COMP-5 VALUE 0.
           05  ACB-VALUE-LENGTH      PIC 9(4)  COMP-5 VALUE 0.
           05  ACB-ISN-LENGTH        PIC 9(4)  COMP-5 VALUE 0.
           05  ACB-OPTION-1          PIC X     VALUE SPACE.
           05  ACB-OPTION-2          PIC X     VALUE SPACE.
           05  ACB-ADDITIONS-1       PIC X(8)  VALUE SPACES.
           05  ACB-ADDITIONS-2.
               10  ACB-ERROR-FIELD   PIC XX    VALUE SPACES.
               10  ACB-SUBCODE       PIC 9(4)  COMP-5 VALUE 0.
           05  ACB-ADDITIONS-3       PIC X(8)  VALUE SPACES.
           05  ACB-ADDITIONS-4       PIC X(8)  VALUE SPACES.
           05  ACB-ADDITIONS-5       PIC X(8)  VALUE SPACES.
           05  ACB-COMMAND-TIME      PIC 9(9)  COMP-5 VALUE 0.
           05  ACB-USER-AREA         PIC X(4)  VALUE SPACES.
