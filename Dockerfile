FROM python:3.13-slim

COPY . /source
RUN pip install --no-cache-dir /source && rm -r /source && useradd --create-home isosim
USER isosim
WORKDIR /home/isosim

# Other containers can reach it, so it will not start without ISOSIM_TOKEN.
ENV ISOSIM_HOST=0.0.0.0
EXPOSE 8150 8151 8152
ENTRYPOINT ["isosim"]
CMD ["serve"]
