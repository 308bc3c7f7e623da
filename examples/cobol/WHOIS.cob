      * An online transaction: *WHOIS names employees by their ids.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. WHOIS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       COPY ADACB.
       01  FORMAT-BUFFER   PIC X(12) VALUE 'AC,12,AE,AJ.'.
       01  EMPLOYEE        PIC X(52).
       01  SEARCH-BUFFER   PIC X(3)  VALUE 'AA.'.
       01  PERSONNEL-ID    PIC X(8).
       01  RC              PIC S9(8) COMP.
       01  LEN             PIC S9(4) COMP.
       01  QUESTION        PIC X(21) VALUE 'Personnel id, or END?'.
       PROCEDURE DIVISION.
           MOVE 'S1' TO ACB-COMMAND
           MOVE 11 TO ACB-FILE
           MOVE 12 TO ACB-FORMAT-LENGTH
           MOVE 52 TO ACB-RECORD-LENGTH
           MOVE 3 TO ACB-SEARCH-LENGTH
           MOVE 8 TO ACB-VALUE-LENGTH
           PERFORM ASK
           PERFORM UNTIL PERSONNEL-ID = 'END'
               MOVE 1 TO ACB-DATABASE
               MOVE 'Nobody has that id.' TO EMPLOYEE
               CALL 'ADABAS' USING ACB FORMAT-BUFFER EMPLOYEE
                   SEARCH-BUFFER PERSONNEL-ID
               IF ACB-RESPONSE NOT = 0
                   CALL 'ABEND' USING ACB-RESPONSE
               END-IF
               MOVE LENGTH OF EMPLOYEE TO LEN
               CALL 'WRT' USING RC EMPLOYEE LEN
               PERFORM ASK
           END-PERFORM
           GOBACK.

       ASK.
           MOVE LENGTH OF QUESTION TO LEN
           CALL 'WRTC' USING RC QUESTION LEN
           IF RC NOT = 0
               GOBACK
           END-IF
           MOVE LENGTH OF PERSONNEL-ID TO LEN
           CALL 'READ' USING RC PERSONNEL-ID LEN.
