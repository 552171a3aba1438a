// A bare-metal program with every kind of section: it copies its data, clears its bss, and prints.
extern char data_start[], data_end[], data_load[];

static const char greeting[] = "Hello from the ROM";
volatile unsigned checksum = 0x12345678;
volatile char tail[] = "odd!";
volatile unsigned scratch[100];

__attribute__((section(".vectors"), aligned(256))) const unsigned vectors[] = {1, 2, 0xfeedface};

void _start(void) {
  for (char *to = data_start, *from = data_load; to < data_end;) *to++ = *from++;
  for (int i = 0; i < 100; i++) scratch[i] = 0;
  for (const char *c = greeting; *c; c++) checksum = (checksum << 3) ^ *c ^ tail[*c & 3];
  for (;;) scratch[0]++;
}
