      * The description of one buffer, 48 bytes; the buffer follows.
      *     01  FORMAT-ABD.
      *         COPY ADABD REPLACING ==:TYPE:== BY =='F'==.
      *         05  FORMAT-BUFFER PIC X(100).
      * For a buffer elsewhere, set ABD-LOCATION to I, and ABD-ADDRESS.
           05  FILLER                PIC 9(4)  COMP-5 VALUE 48.
           05  FILLER                PIC XX    VALUE 'G2'.
           05  ABD-TYPE              PIC X     VALUE :TYPE:.
           05  FILLER                PIC X     VALUE LOW-VALUE.
           05  ABD-LOCATION          PIC X     VALUE SPACE.
           05  FILLER                PIC X(9)  VALUE LOW-VALUES.
           05  ABD-SIZE              PIC 9(18) COMP-5 VALUE 0.
           05  ABD-SEND              PIC 9(18) COMP-5 VALUE 0.
           05  ABD-RECEIVED          PIC 9(18) COMP-5 VALUE 0.
           05  ABD-ADDRESS           USAGE POINTER VALUE NULL.
