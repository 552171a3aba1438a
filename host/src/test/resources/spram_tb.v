// Byte writes and reads in the manual's SPRAM example, whose RAMs start with random contents.
module spram_tb;
`include "check.vh"
  localparam Depth = 16384;

  reg request = 0, we = 0;
  reg [14:0] word = 0;
  reg [3:0] mask = 0;
  reg [31:0] data = 0;
  wire grant, valid, error;
  wire [31:0] value;

  spram_memory u_dut (
    .clk_i(clk), .rst_i(1'b0), .req_i(request), .gnt_o(grant), .addr_i({word, 2'b00}), .we_i(we),
    .be_i(mask), .wdata_i(data), .rvalid_o(valid), .rdata_o(value), .err_o(error)
  );

  task access(input writes, input [14:0] address);
    begin
      {request, we, word} = {1'b1, writes, address};
      @(posedge clk) while (!grant) @(posedge clk);
      #1 request = 0;
      @(posedge clk) check(valid && !error, "a bus error");
    end
  endtask

  integer i, seed = 1;
  initial begin
    for (i = 0; i < Depth; i = i + 1) begin
      u_dut.u_spram[0].mem[i] = $random(seed);
      u_dut.u_spram[1].mem[i] = $random(seed);
      u_dut.u_spram[2].mem[i] = $random(seed);
      u_dut.u_spram[3].mem[i] = $random(seed);
    end

    // These steps meet the first word and the last.
    for (i = 0; i < Depth; i = i + 127) begin
      {mask, data} = {4'b1 << i % 4, $random(seed)};
      access(1, i);
      #1 access(0, i);
      check(value == (data & 32'hff << 8 * (i % 4)), "wrong data");
      #1;
    end

    access(0, Depth);
    check(value == 0, "an event in STATUS");
    pass;
  end
endmodule
