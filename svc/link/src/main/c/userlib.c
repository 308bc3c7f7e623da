/* The user library of Data Archiving's demo: the people of one city, each with their cars and other records. */
#include <stdio.h>
#include <string.h>

#include "rollcall.h"

enum { TEXT = 512, OBJECT = 8192 };

/* Adds a COPY to the object for each record of a source whose field has the id. Returns 0 if all is well. */
static int add_related(adr_service service, char *object, const char *source, const char *field, const char *id) {
    char request[TEXT], isn[16] = "0";
    for (;;) {
        snprintf(request, sizeof request, "FIND %s %s(%s == \"%s\")", isn, source, field, id);
        int length = service(request, isn, sizeof isn);
        if (length <= 0) {
            return length;
        }
        size_t used = strlen(object);
        if ((size_t)snprintf(object + used, OBJECT - used, "; COPY %s %s", source, isn) >= OBJECT - used) {
            return -1;
        }
    }
}

int adr_select(const char *city, adr_service service) {
    char request[TEXT], object[OBJECT], id[32], isn[16] = "0";
    for (;;) {
        snprintf(request, sizeof request, "FIND %s PEOPLE(AJ == \"%.100s\")", isn, city);
        int length = service(request, isn, sizeof isn);
        if (length <= 0) {
            return length;
        }
        snprintf(request, sizeof request, "GET PEOPLE %s AA", isn);
        snprintf(object, sizeof object, "ADD COPY PEOPLE %s SEARCH AJ AE; TRANSFER PEOPLE %s TO PEOPLE_2", isn, isn);
        if (service(request, id, sizeof id) < 0 || add_related(service, object, "CARS", "AC", id) != 0 ||
            add_related(service, object, "OTHER", "CA", id) != 0 || service(object, NULL, 0) < 0) {
            return -1;
        }
    }
}
