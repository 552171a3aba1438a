// The UART and its framing: good request frames out of one side, reply frames into the other.

`default_nettype none

module link #(
  parameter ClockHz    = 12_000_000,
  parameter Baud       = 1_000_000,
  parameter BufferBits = 11
) (
  input  wire        clk_i,
  input  wire        rst_i,
  input  wire        uart_rx_i,
  output wire        uart_tx_o,
  output wire [7:0]  request_data_o,
  output wire        request_end_o,
  output wire        request_valid_o,
  input  wire        request_ready_i,
  input  wire [7:0]  reply_data_i,
  input  wire        reply_end_i,
  input  wire        reply_valid_i,
  output wire        reply_ready_o,
  output wire [23:0] errors_o  // {overflow, CRC, framing}: a byte each, wrapping around.
);

  wire [7:0] rx_data, frame_data, tx_data;
  wire rx_valid, framing_error, frame_valid, good, bad, overflow, tx_valid, tx_ready;

  uart_rx #(
    .ClockHz(ClockHz),
    .Baud   (Baud)
  ) u_uart_rx (
    .clk_i          (clk_i),
    .rx_i           (uart_rx_i),
    .data_o         (rx_data),
    .valid_o        (rx_valid),
    .framing_error_o(framing_error)
  );

  frame_rx u_frame_rx (
    .clk_i       (clk_i),
    .rst_i       (rst_i),
    .wire_data_i (rx_data),
    .wire_valid_i(rx_valid && !rst_i),
    .data_o      (frame_data),
    .valid_o     (frame_valid),
    .good_o      (good),
    .bad_o       (bad)
  );

  frame_buffer #(
    .AddressBits(BufferBits)
  ) u_buffer (
    .clk_i     (clk_i),
    .data_i    (frame_data),
    .valid_i   (frame_valid),
    .good_i    (good),
    .bad_i     (bad),
    .overflow_o(overflow),
    .data_o    (request_data_o),
    .end_o     (request_end_o),
    .valid_o   (request_valid_o),
    .ready_i   (request_ready_i)
  );

  frame_tx u_frame_tx (
    .clk_i       (clk_i),
    .data_i      (reply_data_i),
    .end_i       (reply_end_i),
    .valid_i     (reply_valid_i),
    .ready_o     (reply_ready_o),
    .wire_data_o (tx_data),
    .wire_valid_o(tx_valid),
    .wire_ready_i(tx_ready)
  );

  uart_tx #(
    .ClockHz(ClockHz),
    .Baud   (Baud)
  ) u_uart_tx (
    .clk_i  (clk_i),
    .data_i (tx_data),
    .valid_i(tx_valid),
    .ready_o(tx_ready),
    .tx_o   (uart_tx_o)
  );

  reg [7:0] framing_errors_q, crc_errors_q, overflows_q;
  initial {framing_errors_q, crc_errors_q, overflows_q} = 0;
  assign errors_o = {overflows_q, crc_errors_q, framing_errors_q};

  always @(posedge clk_i) begin
    if (framing_error) framing_errors_q <= framing_errors_q + 1'b1;
    if (bad) crc_errors_q <= crc_errors_q + 1'b1;
    if (overflow) overflows_q <= overflows_q + 1'b1;
  end

endmodule

`default_nettype wire
