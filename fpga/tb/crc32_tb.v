// The standard check value, twice over.
module crc32_tb;
  `include "check.vh"

  localparam [71:0] Text = "123456789";

  reg clear = 1'b0, valid = 1'b0;
  reg [7:0] data = 0;
  wire [31:0] crc;
  crc32 u_dut (.clk_i(clk), .clear_i(clear), .data_i(data), .valid_i(valid), .crc_o(crc));

  integer i;
  initial begin
    repeat (2) begin
      clear = 1'b1;
      tick(1);
      clear = 1'b0;
      for (i = 8; i >= 0; i = i - 1) begin
        {valid, data} = {1'b1, Text[8*i+:8]};
        tick(1);
        valid = 1'b0;
        tick(8);
      end
      check(~crc === 32'hcbf43926, "the CRC of 123456789");
    end
    pass;
  end
endmodule
