// A request stream and a reply stream, for the test benches that stand behind the link.
reg [7:0] request_data = 0;
reg request_end = 1'b0, request_valid = 1'b0;
wire [7:0] reply_data;
wire request_ready, reply_end, reply_valid;

integer clocks = 0;
wire reply_ready = clocks % 12 == 0;

reg [8*32-1:0] reply;
reg replied;
always @(posedge clk) begin
  clocks <= clocks + 1;
  if (reply_valid && reply_ready) begin
    if (reply_end) replied = 1'b1;
    else reply = {reply, reply_data};
  end
end

// Sends a body, the leftmost byte first, and leaves the reply's body in reply.
task ask(input integer count, input [8*16-1:0] body);
  integer i;
  begin
    {replied, reply} = 0;
    for (i = count - 1; i >= -1; i = i - 1) begin
      {request_valid, request_end, request_data} = {1'b1, i < 0, i < 0 ? 8'h00 : body[8*i+:8]};
      @(posedge clk) while (!request_ready) @(posedge clk);
      #1 request_valid = 1'b0;
    end
    check(replied, "the reply ends");
  end
endtask

`define STREAMS \
    .request_data_i(request_data), .request_end_i(request_end), .request_valid_i(request_valid), \
    .request_ready_o(request_ready), .reply_data_o(reply_data), .reply_end_o(reply_end), \
    .reply_valid_o(reply_valid), .reply_ready_i(reply_ready)
