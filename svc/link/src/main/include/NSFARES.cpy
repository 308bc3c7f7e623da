      * The area of NSFNAPC, NSFNRES and NSFNREX. NSFNRES uses the
      * first 256 bytes of the data.
       01  NSFARES.
           05  RES-FUNC            PIC X.
               88  INDQRTV         VALUE X"06".
               88  INDQRDN         VALUE X"07".
               88  INDQCHK         VALUE X"08".
           05  RES-ATTR            PIC X.
           05  RES-RETC            PIC S9(4) COMP.
           05  RES-CLAS            PIC X(8).
           05  RES-GRUP            PIC X(8).
           05  RES-PROF            PIC X(32).
           05  RES-FLDA            PIC X(8) OCCURS 4.
           05  RES-SERR            PIC X(8).
           05  RES-SLOG            PIC X(4).
           05  RES-DATA            PIC X(1024).
