// Finds frames in a stream of bytes, removes their escapes and checks their CRC.
// Every flag byte starts a new frame, so no fault outlasts the frame that it hit.

`default_nettype none

module frame_rx (
  input  wire       clk_i,
  input  wire       rst_i,
  input  wire [7:0] wire_data_i,
  input  wire       wire_valid_i,  // At most once in ten cycles.
  output wire [7:0] data_o,        // The frame's bytes, with the four of its CRC last.
  output wire       valid_o,
  output reg        good_o,        // One of these two ends each frame that has any bytes.
  output reg        bad_o
);

  initial {good_o, bad_o} = 0;

  localparam [7:0] Flag = 8'h7e, Escape = 8'h7d, EscapeBit = 8'h20;
  // What the CRC register holds after any frame followed by its own CRC.
  localparam [31:0] Residue = 32'hdebb20e3;

  wire flag = wire_valid_i && wire_data_i == Flag;
  wire escape = wire_data_i == Escape;

  reg escaped_q, started_q;
  initial {escaped_q, started_q} = 0;
  assign data_o = wire_data_i ^ (escaped_q ? EscapeBit : 8'h00);
  assign valid_o = wire_valid_i && !flag && !escape;

  wire [31:0] crc;

  crc32 u_crc (
    .clk_i  (clk_i),
    .clear_i(rst_i || flag),
    .data_i (data_o),
    .valid_i(valid_o),
    .crc_o  (crc)
  );

  wire intact = crc == Residue && !escaped_q;

  always @(posedge clk_i) begin
    if (wire_valid_i) {escaped_q, started_q} <= {escape, !flag};
    good_o <= flag && intact;
    bad_o <= flag && started_q && !intact;
  end

endmodule

`default_nettype wire
