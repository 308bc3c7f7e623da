      * Puts an order and an item on a to-do list, and runs that.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. TODO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01 ADR-AREA PIC X(4096).
       PROCEDURE DIVISION.
           MOVE "ADD P/A MOVE ORDERS 3; MOVE ITEMS 5" TO ADR-AREA
           PERFORM ASK
           MOVE "ADD P/A MOVE NOSUCH 1" TO ADR-AREA
           PERFORM ASK
           MOVE "RUN P/A" TO ADR-AREA
           PERFORM ASK
           GOBACK.
       ASK.
           CALL "ADRAPI" USING ADR-AREA
           DISPLAY ADR-AREA(1:79).
