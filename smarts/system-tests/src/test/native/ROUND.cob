      * Lengths that fit their buffers in either byte order, and then
      * a call with no buffer and a block of the other kind.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ROUND.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01 CB.
          02 PIC X(2) VALUE X"3000".
          02 PIC X(2) VALUE "L4".
          02 PIC X(4).
          02 PIC 9(4) BINARY-USAGE VALUE 1.
          02 RESPONSE PIC 9(4) BINARY-USAGE VALUE 1.
          02 PIC 9(9) BINARY-USAGE VALUE 2.
          02 PIC X(8) VALUE LOW-VALUES.
          02 PIC 9(4) BINARY-USAGE VALUE 256.
          02 PIC 9(4) BINARY-USAGE VALUE 512.
          02 PIC X(52) VALUE LOW-VALUES.
       01 OTHER-CB.
          02 PIC X(2) VALUE X"3000".
          02 PIC X(6) VALUE "ET".
          02 PIC X(2) VALUE LOW-VALUES.
          02 OTHER-RESPONSE PIC 9(4) COMP VALUE 1.
          02 PIC X(68) VALUE LOW-VALUES.
       01 FB PIC X(256) VALUE "BA,3,U.".
       01 RB PIC X(512).
       PROCEDURE DIVISION.
           CALL "ADABAS" USING CB FB RB
           CALL "ADABAS" USING OTHER-CB
           DISPLAY RB(1:3) " " OTHER-RESPONSE
           STOP RUN.
