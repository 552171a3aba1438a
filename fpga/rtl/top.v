// The design on the board. The host sets the parameters, and supplies the modules core and
// core_encoder, or for the memtest image core_ram.

`default_nettype none

module top #(
  parameter         ClockHz      = 12_000_000,  // After the divider.
  parameter         Baud         = 1_000_000,
  parameter         DivideBits   = 0,
  parameter         LedActiveLow = 0,
  parameter         BufferBits   = 11,
  parameter         N            = 32,
  parameter         K            = 16,
  parameter         T            = 3,
  parameter         Lanes        = 1,
  parameter         Stages       = 0,
  parameter         CountBits    = 19,
  parameter [7:0]   Offered      = 8'b0100_1110,
  parameter [255:0] Identity     = 0,
  parameter         Pll          = 0,

  parameter [4*N-1:0] Masks = {4 * N{1'b1}}
) (
  input  wire clk_i,
  input  wire uart_rx_i,
  output wire uart_tx_o,
  output wire led_alive_o,
  output wire led_traffic_o
);

  wire clk, fast_clk, locked, elapsed, rst;

  clocks #(
    .DivideBits(DivideBits),
    .Pll       (Pll)
  ) u_clocks (
    .pin_i     (clk_i),
    .clk_o     (clk),
    .fast_clk_o(fast_clk),
    .locked_o  (locked)
  );

  power_on_reset u_reset (
    .clk_i    (clk),
    .elapsed_i(elapsed),
    .rst_o    (rst)
  );

  wire [7:0] request_data, reply_data;
  wire request_end, request_valid, request_ready, reply_end, reply_valid, reply_ready;
  wire [23:0] errors;

  link #(
    .ClockHz   (ClockHz),
    .Baud      (Baud),
    .BufferBits(BufferBits)
  ) u_link (
    .clk_i          (clk),
    .rst_i          (rst),
    .uart_rx_i      (uart_rx_i),
    .uart_tx_o      (uart_tx_o),
    .request_data_o (request_data),
    .request_end_o  (request_end),
    .request_valid_o(request_valid),
    .request_ready_i(request_ready),
    .reply_data_i   (reply_data),
    .reply_end_i    (reply_end),
    .reply_valid_i  (reply_valid),
    .reply_ready_o  (reply_ready),
    .errors_o       (errors)
  );

`ifdef MEMTEST
  wire unused = ^{fast_clk, locked, errors, T[0], Lanes[0], CountBits[0], Offered, Masks};

  memory_commands #(
    .N       (N),
    .K       (K),
    .Stages  (Stages),
    .InitFile("first_contents.mem"),
    .Identity(Identity)
  ) u_commands (
`else
  commands #(
    .N        (N),
    .K        (K),
    .T        (T),
    .Lanes    (Lanes),
    .Stages   (Stages),
    .CountBits(CountBits),
    .Offered  (Offered),
    .Identity (Identity),
    .Masks    (Masks)
  ) u_commands (
    .fast_clk_i     (fast_clk),
    .locked_i       (locked),
    .errors_i       (errors),
`endif
    .clk_i          (clk),
    .rst_i          (rst),
    .request_data_i (request_data),
    .request_end_i  (request_end),
    .request_valid_i(request_valid),
    .request_ready_o(request_ready),
    .reply_data_o   (reply_data),
    .reply_end_o    (reply_end),
    .reply_valid_o  (reply_valid),
    .reply_ready_i  (reply_ready)
  );

  status_leds #(
    .ActiveLow(LedActiveLow)
  ) u_leds (
    .clk_i    (clk),
    .traffic_i(request_valid),
    .alive_o  (led_alive_o),
    .traffic_o(led_traffic_o),
    .elapsed_o(elapsed)
  );

endmodule

`default_nettype wire
