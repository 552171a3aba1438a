// Stores words with five errors, and counts those that read as good with wrong data: before the
// scrubber has run, and which of them still do after it.
module five_errors_tb;
`include "check.vh"
  localparam N = 59, Depth = 4096;

  reg write = 0, read = 0, scrub = 0;
  reg [11:0] address = 0;
  reg [N-1:0] inject = 0;
  wire [31:0] data;
  wire uncorrectable;

  dut_ram #(.Depth(Depth)) u_dut (
    .clk_i(clk), .rst_i(1'b0), .write_i(write), .write_address_i(address), .write_data_i(32'd0),
    .inject_i(inject), .read_i(read), .read_address_i(address), .read_data_o(data),
    .uncorrectable_o(uncorrectable), .scrub_i(scrub), .clear_i(1'b0)
  );

  integer i, position, seed = 1;

  task count_misses(output integer misses);
    begin
      {write, read, scrub, misses} = {3'b010, 32'd0};
      for (i = 0; i < Depth; i = i + 1) begin
        address = i;
        tick(1);
        misses = misses + (data != 0 && !uncorrectable);
      end
    end
  endtask

  integer at_first, at_last;
  initial begin
    write = 1;
    for (i = 0; i < Depth; i = i + 1) begin
      {address, inject} = {i[11:0], {N{1'b0}}};
      repeat (5) begin
        position = {$random(seed)} % N;
        while (inject[position]) position = (position + 1) % N;
        inject[position] = 1;
      end
      tick(1);
    end
    count_misses(at_first);
    {read, scrub} = 2'b01;
    tick(3 * Depth);
    count_misses(at_last);
    $display("%0d missed, and %0d of them after the scrubber", at_first, at_last);
    check(at_first > 100 && at_last * 100 <= at_first * 5, "misses stay hidden");
    pass;
  end
endmodule
