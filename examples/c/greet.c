/* A conversational transaction: *GREET. */
#include <rollcall.h>
#include <stdio.h>

void greet(void) {
    char name[40], line[80];
    int32_t rc;
    int16_t length = 10, left, count;
    WRTC(&rc, "Your name?", &length);
    if (rc != 0) {
        return;
    }
    length = sizeof name;
    READ(&rc, name, &length, &left, &count);
    length = (int16_t)snprintf(line, sizeof line, "Hello, %.*s.", count, name);
    WRTD(&rc, line, &length);
}
