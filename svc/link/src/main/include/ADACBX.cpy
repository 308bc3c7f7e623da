      * The extended Adabas control block, 192 bytes.
      * CALL 'ADABAS' USING ACBX ACBX-RESERVED ACBX-TOKEN abd...
       01  ACBX-RESERVED             PIC X(4)  VALUE LOW-VALUES.
       01  ACBX-TOKEN                PIC X(4)  VALUE LOW-VALUES.
       01  ACBX.
           05  FILLER                PIC XX    VALUE LOW-VALUES.
           05  FILLER                PIC XX    VALUE 'F2'.
           05  FILLER                PIC 9(4)  COMP-5 VALUE 192.
           05  ACBX-COMMAND          PIC XX    VALUE SPACES.
           05  FILLER                PIC XX    VALUE LOW-VALUES.
           05  ACBX-RESPONSE         PIC 9(4)  COMP-5 VALUE 0.
           05  ACBX-COMMAND-ID       PIC X(4)  VALUE SPACES.
           05  ACBX-DATABASE         PIC 9(9)  COMP-5 VALUE 0.
           05  ACBX-FILE             PIC 9(9)  COMP-5 VALUE 0.
           05  ACBX-ISN              PIC 9(18) COMP-5 VALUE 0.
           05  ACBX-ISN-LOWER-LIMIT  PIC 9(18) COMP-5 VALUE 0.
           05  ACBX-ISN-QUANTITY     PIC 9(18) COMP-5 VALUE 0.
           05  ACBX-OPTIONS          VALUE SPACES.
               10  ACBX-OPTION       PIC X     OCCURS 8.
           05  ACBX-ADDITIONS-1      PIC X(8)  VALUE SPACES.
           05  ACBX-ADDITIONS-2      PIC X(4)  VALUE SPACES.
           05  ACBX-ADDITIONS-3      PIC X(8)  VALUE SPACES.
           05  ACBX-ADDITIONS-4      PIC X(8)  VALUE SPACES.
           05  ACBX-ADDITIONS-5      PIC X(8)  VALUE SPACES.
           05  ACBX-ADDITIONS-6      PIC X(8)  VALUE SPACES.
           05  FILLER                PIC X(12) VALUE LOW-VALUES.
           05  ACBX-ERROR-FIELD      PIC XX    VALUE SPACES.
           05  ACBX-SUBCODE          PIC 9(4)  COMP-5 VALUE 0.
           05  FILLER                PIC X(12) VALUE LOW-VALUES.
           05  ACBX-STORED-LENGTH    PIC 9(18) COMP-5 VALUE 0.
           05  ACBX-RETURNED-LENGTH  PIC 9(18) COMP-5 VALUE 0.
           05  ACBX-COMMAND-TIME     PIC 9(18) COMP-5 VALUE 0.
           05  ACBX-USER-AREA        PIC X(16) VALUE SPACES.
           05  FILLER                PIC X(24) VALUE LOW-VALUES.
