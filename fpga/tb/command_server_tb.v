// Command 1 takes items of two bytes, and gives their sum and then their difference.
module command_server_tb;
  `include "check.vh"

  `include "requests.vh"

  wire [2:0] command;
  wire [15:0] item;
  wire [4:0] index;
  wire start;
  reg done = 1'b0;
  always @(posedge clk) done <= start;

  command_server #(.ItemBytes(2)) u_dut (
    .clk_i(clk), `STREAMS, .command_o(command), .known_i(command == 1),
    .last_item_byte_i(5'd1), .last_result_byte_i(5'd1), .item_o(item), .start_o(start),
    .done_i(done), .index_o(index),
    .result_byte_i(index == 0 ? item[7:0] + item[15:8] : item[7:0] - item[15:8])
  );

  initial begin
    ask(8, 64'h01_3412_0502_3010_ff);
    check(reply === 56'h81_3412_0703_4020, "two results, and none for half an item");
    ask(5, 40'h09_0100_0502);
    check(reply === 24'h89_0100, "an unknown command");
    ask(1, 8'h01);
    check(reply === 8'h81, "a header cut short");
    ask(5, 40'h01_0200_0101);
    check(reply === 40'h81_0200_0200, "the next request is unharmed");
    pass;
  end
endmodule
