// The virtual board: a netlist recovered from a bitstream, with its UART pins on a pseudo-terminal.
//
//   board CLOCK_HZ BAUD [DELAY_US]
//
// It runs until its standard input closes. SIGUSR1 configures the FPGA afresh, like a reset button.
#include <csignal>
#include <cstdlib>

#include "Vchip.h"
#include "serial_bridge.h"

static volatile std::sig_atomic_t reset_wanted = 0;

int main(int argc, char** argv) {
  if (argc < 3) return 2;
  std::signal(SIGUSR1, [](int) { reset_wanted = 1; });
  SerialBridge bridge(std::atoll(argv[1]), std::atoll(argv[2]), argc > 3 ? std::atoll(argv[3]) : 0);
  while (true) {
    Vchip chip;
    chip.uart_rx_i = 1;
    for (reset_wanted = 0; !reset_wanted;) {
      chip.clk_i = 0;
      chip.eval();
      chip.uart_rx_i = bridge.clock(chip.uart_tx_o);
      chip.clk_i = 1;
      chip.eval();
    }
  }
}
