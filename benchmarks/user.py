"""A simulated user, who speaks Streamlit's own protocol. Thirty browsers would drown the server."""

import re
import time
import urllib.request
from contextlib import ExitStack
from http.cookies import SimpleCookie
from urllib.parse import parse_qsl, urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect
from websockets.typing import Subprotocol

PATIENCE_SECONDS = 300


class User:
    def __init__(self, url: str, page: str = "") -> None:
        self.url, self.page = url, page
        self.settings: dict[str, object] = {}
        self.errors: list[str] = []
        self.refused = False
        self.picture = ""  # the one that the sidebar shows as chosen
        self.progress_notices: set[str] = set()
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with self._opener.open(f"{url}/_stcore/health") as response:
            self._token = SimpleCookie(response.headers["Set-Cookie"])["_streamlit_xsrf"].value
        self._cookie = {"Cookie": f"_streamlit_xsrf={self._token}"}
        self._open = ExitStack()
        connection = connect(
            f"{url.replace('http', 'ws')}/_stcore/stream",
            subprotocols=[Subprotocol("streamlit"), Subprotocol(self._token)],
            additional_headers=self._cookie,
            max_size=None,
            ping_interval=None,
            proxy=None,
        )
        self._socket = self._open.enter_context(connection)
        self._session = ""
        self._uploaders: dict[str, str] = {}

    def close(self) -> None:
        self._open.close()

    def change(self, **settings: object) -> float:
        """Change settings. Returns the seconds until the page is complete, every score included."""
        self.settings |= settings
        return self._run(BackMsg())

    def upload(self, content: bytes, name: str = "photo.jpg", slot: str = "image") -> float:
        request = BackMsg()
        request.file_urls_request.file_names.append(name)
        request.file_urls_request.session_id = self._session
        self._socket.send(request.SerializeToString())
        while not (reply := self._receive()).HasField("file_urls_response"):
            pass
        (urls,) = reply.file_urls_response.file_urls

        opening = f'--cut\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        headers = {"Content-Type": "multipart/form-data; boundary=cut", "X-Xsrftoken": self._token}
        body = opening.encode() + content + b"\r\n--cut--\r\n"
        put = urllib.request.Request(
            self.url + urls.upload_url, body, headers | self._cookie, method="PUT"
        )
        self._opener.open(put).close()

        message = BackMsg()
        widget = message.rerun_script.widget_states.widgets.add(id=self._uploaders[slot])
        files = widget.file_uploader_state_value.uploaded_file_info
        files.add(name=name, size=len(content), file_id=urls.file_id, file_urls=urls)
        return self._run(message)

    def _run(self, message: BackMsg) -> float:
        message.rerun_script.query_string = urlencode(self.settings)
        message.rerun_script.page_name = self.page
        start = time.perf_counter()
        self._socket.send(message.SerializeToString())
        while True:
            reply = self._receive()
            finished = reply.WhichOneof("type") == "script_finished"
            if finished and reply.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                return time.perf_counter() - start

    def _receive(self) -> ForwardMsg:
        reply = ForwardMsg.FromString(self._socket.recv(PATIENCE_SECONDS, decode=False))
        element = reply.delta.new_element
        self._session = reply.new_session.initialize.session_id or self._session
        if reply.HasField("page_info_changed"):  # Or the next change would undo the upload.
            self.settings = dict(parse_qsl(reply.page_info_changed.query_string))
        if slot := re.search(r"uploader_(\w+)_\d+$", element.file_uploader.id):
            self._uploaders[slot[1]] = element.file_uploader.id
        if element.HasField("exception"):
            self.errors.append(element.exception.message)
        if "source_" in element.selectbox.id:
            self.picture = element.selectbox.options[element.selectbox.default]
        if "memory for uploads is full" in element.alert.body:
            self.refused = True
        elif element.alert.format in (element.alert.ERROR, element.alert.WARNING):
            self.errors.append(element.alert.body)
        if element.HasField("progress"):
            self.progress_notices.add(element.progress.text)
        return reply
