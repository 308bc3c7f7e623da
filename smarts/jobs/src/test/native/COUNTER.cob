      * A job step that copies a file and counts its records.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. COUNTER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT IN-F ASSIGN TO "INFILE" LINE SEQUENTIAL.
           SELECT OUT-F ASSIGN TO "OUTFILE" LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD IN-F.
       01 IN-R PIC X(80).
       FD OUT-F.
       01 OUT-R PIC X(80).
       WORKING-STORAGE SECTION.
       01 WORD PIC X(5).
       01 CARD PIC X(4).
       01 TOTAL PIC 9 VALUE 0.
       LINKAGE SECTION.
       01 PARM.
          02 PARM-LENGTH PIC S9(4) COMP.
          02 PARM-TEXT PIC X(100).
       PROCEDURE DIVISION USING PARM.
      *PROCEDURE DIVISION.
           DISPLAY "parm " PARM-TEXT (1:PARM-LENGTH) "."
           ACCEPT WORD FROM COMMAND-LINE
           ACCEPT CARD
           OPEN INPUT IN-F OUTPUT OUT-F
           PERFORM FOREVER
               READ IN-F AT END EXIT PERFORM END-READ
               WRITE OUT-R FROM IN-R
               ADD 1 TO TOTAL
           END-PERFORM
           IF WORD = "ABEND"
               CALL "ABEND" USING 9
           END-IF
           CLOSE IN-F OUT-F
           DISPLAY FUNCTION TRIM(WORD) " " CARD " " TOTAL
           MOVE 256 TO RETURN-CODE
           GOBACK.
