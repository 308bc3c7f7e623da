      * The area of NSFNPAS, NSFNPASZ and NSFNPAX.
       01  NSFAPAS.
           05  PAS-FUNC            PIC X.
               88  INDQVER         VALUE X"01".
               88  INDQVPW         VALUE X"02".
               88  INDQVPC         VALUE X"05".
           05  PAS-RETC            PIC S9(4) COMP.
           05  PAS-POLD            PIC X(8).
           05  PAS-PNEW            PIC X(8).
           05  PAS-ACCN            PIC X(8).
           05  PAS-SERR            PIC X(8).
           05  PAS-PUSER           PIC X(8).
           05  PAS-PMSG            PIC X(40).
