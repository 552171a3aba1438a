// Turns bytes into frames: a flag, the bytes and their CRC with escapes, and a flag.

`default_nettype none

module frame_tx (
  input  wire       clk_i,
  input  wire [7:0] data_i,
  input  wire       end_i,        // Closes the frame; data_i is then ignored.
  input  wire       valid_i,
  output wire       ready_o,      // Hold the three inputs until valid_i and ready_o are both high.
  output wire [7:0] wire_data_o,
  output wire       wire_valid_o,
  input  wire       wire_ready_i  // Takes a byte at most once in twelve cycles.
);

  localparam [7:0] Flag = 8'h7e, Escape = 8'h7d, EscapeBit = 8'h20;

  reg open_q, escaped_q;
  reg [2:0] crc_bytes_q;
  initial {open_q, escaped_q, crc_bytes_q} = 0;

  /* verilator lint_off UNUSEDSIGNAL */
  wire [31:0] crc;
  /* verilator lint_on UNUSEDSIGNAL */

  // Feeding the CRC its own low byte shifts it down, which brings up the next byte to send.
  wire [7:0] crc_input = end_i ? crc[7:0] : data_i;
  wire [7:0] plain = end_i ? ~crc[7:0] : data_i;

  wire flag = !open_q || crc_bytes_q[2];
  wire escape = !escaped_q && (plain == Flag || plain == Escape);
  wire sent = wire_valid_o && wire_ready_i;
  wire advance = sent && !flag && !escape;

  assign wire_valid_o = valid_i;
  assign wire_data_o = flag ? Flag : escape ? Escape : plain ^ (escaped_q ? EscapeBit : 8'h00);
  assign ready_o = end_i ? sent && crc_bytes_q[2] : advance;

  crc32 u_crc (
    .clk_i  (clk_i),
    .clear_i(!open_q),
    .data_i (crc_input),
    .valid_i(advance),
    .crc_o  (crc)
  );

  always @(posedge clk_i) begin
    if (sent) begin
      escaped_q <= !flag && escape;
      if (flag) {open_q, crc_bytes_q} <= {!open_q, 3'd0};
      else if (advance && end_i) crc_bytes_q <= crc_bytes_q + 1'b1;
    end
  end

endmodule

`default_nettype wire
