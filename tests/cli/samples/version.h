#define VERSION "1.4.2"
