; Blinks the LED on P1.0 once a second, with a delay loop.
; Set a breakpoint on the xor.b, press F5, and watch R15, P1OUT and the cycle count as you step.

            .cdecls C,LIST,"msp430l092.h"
            .def    RESET

LED         .equ    BIT0                        ; P1.0
TURNS       .equ    125000/2/3                  ; Half a second at 125 kHz, in turns of 3 cycles

            .text
RESET:      mov     #__STACK_END, SP
            mov     #WDTPW|WDTHOLD, &WDTCTL     ; Stop the watchdog
            bis.b   #LED, &P1DIR                ; Make the pin an output

blink:      xor.b   #LED, &P1OUT
            mov     #TURNS, R15
wait:       dec     R15
            jnz     wait                        ; Round again until R15 is 0
            jmp     blink

            .sect   RESET_VECTOR
            .word   RESET
