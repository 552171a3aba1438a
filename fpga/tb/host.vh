// A host on the UART's pins, at 12 clocks a bit, for the test benches that speak whole frames.
reg to_board = 1'b1;
wire from_board;

task send_bits(input [9:0] frame);
  integer i;
  for (i = 0; i < 10; i = i + 1) begin
    to_board = frame[i];
    #1200;
  end
endtask

// Sends bytes as they stand on the wire, the leftmost first.
task send(input integer count, input [8*48-1:0] bytes);
  integer i;
  for (i = count - 1; i >= 0; i = i - 1) send_bits({1'b1, bytes[8*i+:8], 1'b0});
endtask

reg [8*48-1:0] heard = 0;
reg [7:0] heard_byte;
always @(negedge from_board) begin
  #600 repeat (8) #1200 heard_byte = {from_board, heard_byte[7:1]};
  #1200 heard = {heard, heard_byte};
end

task expect_reply(input integer count, input [8*48-1:0] bytes, input [8*64-1:0] what);
  begin
    #(12_000 * (count + 3)) check(heard === bytes, what);
    heard = 0;
  end
endtask
