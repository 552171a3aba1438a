// The CRC-32 of Ethernet and zlib, one bit per cycle, before its final inversion.

`default_nettype none

module crc32 (
  input  wire        clk_i,
  input  wire        clear_i,
  input  wire [7:0]  data_i,
  input  wire        valid_i,  // crc_o includes this byte nine cycles later; offer none sooner.
  output wire [31:0] crc_o
);

  localparam [31:0] Polynomial = 32'hedb88320;

  reg [31:0] crc_q;
  initial crc_q = 0;
  assign crc_o = crc_q;

  // A marker above the byte shows when its last bit has gone.
  reg [8:0] bits_q;
  initial bits_q = 0;
  wire busy = bits_q[8:1] != 0;

  always @(posedge clk_i) begin
    bits_q <= valid_i ? {1'b1, data_i} : bits_q >> 1;
    if (clear_i) crc_q <= ~32'b0;
    else if (busy) crc_q <= (crc_q >> 1) ^ (Polynomial & {32{crc_q[0] ^ bits_q[0]}});
  end

endmodule

`default_nettype wire
