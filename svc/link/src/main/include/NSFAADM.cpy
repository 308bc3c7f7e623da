      * The area of NSFADM.
       01  NSFAADM.
           05  ADM-FUNC            PIC X.
               88  ADM-ADD         VALUE X"01".
               88  ADM-CONNECT     VALUE X"02".
               88  ADM-REMOVE      VALUE X"03".
               88  ADM-DELETE      VALUE X"04".
           05  ADM-RETC            PIC S9(4) COMP.
           05  ADM-USER            PIC X(8).
           05  ADM-GROUP           PIC X(8).
           05  ADM-NAME            PIC X(20).
           05  ADM-PASSWORD        PIC X(8).
           05  ADM-MSG             PIC X(72).
