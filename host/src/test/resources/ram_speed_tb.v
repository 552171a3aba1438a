// Random traffic on dut_ram for +cycles=N, to be timed. It checks only that the memory responds.
module ram_speed_tb #(
  parameter StoredBits = 59
);

  reg clk = 0, write = 0, read = 0;
  reg [9:0] write_address = 0, read_address = 0;
  reg [31:0] write_data = 0, choice;
  reg [StoredBits-1:0] inject = 0;
  wire read_valid, uncorrectable;
  wire [31:0] read_data;
  integer cycles, responses = 0, seed = 1;

  dut_ram #(
    .Depth   (1024),
    .InitFile("words.memh")
  ) u_ram (
    .clk_i          (clk),
    .rst_i          (1'b0),
    .write_i        (write),
    .write_address_i(write_address),
    .write_data_i   (write_data),
    .inject_i       (inject),
    .read_i         (read),
    .read_address_i (read_address),
    .read_valid_o   (read_valid),
    .read_data_o    (read_data),
    .uncorrectable_o(uncorrectable),
    .scrub_i        (1'b1),
    .clear_i        (1'b0)
  );

  always @(posedge clk) begin
    choice = $random(seed);
    {write, read, write_address, read_address} <= choice;
    write_data <= $random(seed);
    inject <= choice[31:29] == 0 ? 1'b1 << {$random(seed)} % StoredBits : 0;
    if (read_valid && !uncorrectable && ^read_data !== 1'bx) responses = responses + 1;
  end

  initial begin
    if (!$value$plusargs("cycles=%d", cycles)) $fatal(1, "Give +cycles=N.");
    repeat (2 * cycles) #1 clk = !clk;
    if (responses < cycles / 3) $fatal(1, "Only %0d reads had a sound response.", responses);
    $finish;
  end

endmodule
