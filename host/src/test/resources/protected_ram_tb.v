// Upsets 0 to 4 bits of each stored word in the example of docs/block-ram.md.
module protected_ram_tb;
  `include "check.vh"

  reg write = 1'b0;
  reg [7:0] address = 0;
  reg [15:0] data = 0;
  wire [15:0] read_data;
  wire corrected, uncorrectable;
  protected_ram u_dut (
    .clk_i(clk), .write_i(write), .address_i(address), .data_i(data),
    .data_o(read_data), .corrected_o(corrected), .uncorrectable_o(uncorrectable)
  );

  integer i, upsets, j;
  initial begin
    for (i = 0; i < 256; i = i + 1) begin
      {write, address} = {1'b1, i[7:0]};
      data = $random;
      tick(1);
      write = 1'b0;
      upsets = i % 5;
      for (j = 0; j < upsets; j = j + 1) begin
        u_dut.memory_q[i] = u_dut.memory_q[i] ^ (32'b1 << ((i + 7 * j) % 32));
      end
      tick(1);
      check(uncorrectable === (upsets == 4) && corrected === (upsets % 4 != 0), "the flags");
      check(upsets == 4 || read_data === data, "the data");
    end
    pass;
  end
endmodule
