      * The area of NSFNINF.
       01  NSFAINF.
           05  INFFUNC             PIC 9(4) COMP.
           05  INFRETC             PIC S9(4) COMP.
           05  INFDATA-SUBR        PIC S9(9) COMP.
           05  INFDATA-TEXT        PIC X(72).
           05  INF-COUNT           PIC S9(9) COMP.
           05  INF-ENV             PIC X.
           05  INF-GROUP           PIC X(8).
           05  INF-NAME            PIC X(32).
           05  INF-SMFLEN          PIC X COMP-X.
           05  INF-SMFTXT          PIC X(255).
